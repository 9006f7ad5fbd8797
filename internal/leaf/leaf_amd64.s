//go:build go1.26 && !go1.27 && linux && amd64 && !race && !gdbridge_noleaf

#include "textflag.h"

// func Call(site *abi.LeafSite, function unsafe.Pointer, call *abi.Leaf)
TEXT ·Call(SB), NOSPLIT|NOFRAME, $0-24
	MOVQ site+0(FP), CX
	MOVQ function+8(FP), DX
	MOVQ call+16(FP), DI

	// MOVQ FS:0, AX: this thread's id, as in bridge_private.h.
	BYTE $0x64; BYTE $0x48; BYTE $0x8b; BYTE $0x04; BYTE $0x25; LONG $0
	MOVQ 0(CX), SI
	CMPQ AX, (SI)
	JNE  done

	// C preserves BX.
	MOVQ SP, BX
	MOVQ 8(CX), SP
	CALL DX
	MOVQ BX, SP

done:
	RET
