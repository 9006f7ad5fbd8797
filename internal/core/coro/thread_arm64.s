//go:build !go1.28

#include "textflag.h"

// func thread() unsafe.Pointer
TEXT ·thread(SB), NOSPLIT, $0-8
	MOVD 48(g), R0 // g.m
	MOVD R0, ret+0(FP)
	RET
