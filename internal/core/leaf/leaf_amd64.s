//go:build go1.26 && !go1.27 && linux && amd64 && !race && !gdbridge_noleaf

#include "textflag.h"

// func Call(site *abi.LeafSite, function, a, b, c uintptr, result unsafe.Pointer) abi.LeafOutcome
TEXT ·Call(SB), NOSPLIT|NOFRAME, $0-52
	MOVQ site+0(FP), R8

	// MOVQ FS:0, AX: this thread's id, as in csrc/private.h.
	BYTE $0x64; BYTE $0x48; BYTE $0x8b; BYTE $0x04; BYTE $0x25; LONG $0
	MOVQ 0(R8), SI
	CMPQ AX, (SI)
	JNE  elsewhere

	MOVQ function+8(FP), AX
	MOVQ a+16(FP), DI
	MOVQ b+24(FP), SI
	MOVQ c+32(FP), DX
	MOVQ result+40(FP), CX

	// C preserves BX and R12.
	MOVQ 8(R8), R12
	MOVL $1, (R12)
	MOVQ SP, BX
	MOVQ 16(R8), SP
	CALL AX
	MOVQ BX, SP
	MOVL (R12), AX
	MOVL $0, (R12)
	MOVL AX, ret+48(FP)
	RET

elsewhere:
	MOVL $0, ret+48(FP)
	RET
