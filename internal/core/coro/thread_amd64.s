//go:build !go1.28

#include "textflag.h"

// func thread() unsafe.Pointer
TEXT ·thread(SB), NOSPLIT, $0-8
	MOVQ TLS, CX
	MOVQ 0(CX)(TLS*1), AX
	MOVQ 48(AX), AX // g.m
	MOVQ AX, ret+0(FP)
	RET
