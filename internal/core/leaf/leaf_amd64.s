//go:build go1.26 && !go1.27 && linux && amd64 && !race && !gdbridge_noleaf && !gdbridge_cgo

#include "funcdata.h"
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

// Calls the function value in DX, which also takes the goroutine in R14 and zero in X15.
#define CALL_DX \
	MOVQ  TLS, CX           \
	MOVQ  0(CX)(TLS*1), R14 \
	XORPS X15, X15          \
	MOVQ  (DX), AX          \
	CALL  AX

// func reside(turns *abi.Turns, serve func() bool, enter, exit func())
TEXT ·reside(SB), 0, $8-32
	NO_LOCAL_POINTERS
	MOVQ $0, other-8(SP)

again:
	MOVQ serve+8(FP), DX
	CALL_DX
	TESTB AL, AL
	JEQ   leave
	MOVQ enter+16(FP), DX
	CALL_DX

	// The stack cannot move until exit. Meanwhile the thread has no goroutine, or the one of another package's callbacks.
	MOVQ TLS, CX
	MOVQ 0(CX)(TLS*1), AX
	MOVQ other-8(SP), BX
	MOVQ BX, 0(CX)(TLS*1)
	MOVQ AX, other-8(SP)

	// switch_to_engine of csrc/stacks.h. It is in bytes, since Go refuses to trace through a function that writes SP.
	MOVQ turns+0(FP), DI
	MOVQ SP, 8(DI)
	MOVQ BP, 24(DI)
	BYTE $0x48; BYTE $0x8d; BYTE $0x05; LONG $15    // lea 15(%rip), %rax: the end of these five
	BYTE $0x48; BYTE $0x89; BYTE $0x47; BYTE $16    // mov %rax, 16(%rdi)
	BYTE $0x48; BYTE $0x8b; BYTE $0x67; BYTE $32    // mov 32(%rdi), %rsp
	BYTE $0x48; BYTE $0x8b; BYTE $0x6f; BYTE $48    // mov 48(%rdi), %rbp
	BYTE $0xff; BYTE $0x67; BYTE $40                // jmp *40(%rdi)

	MOVQ TLS, CX
	MOVQ 0(CX)(TLS*1), AX
	MOVQ other-8(SP), BX
	MOVQ BX, 0(CX)(TLS*1)
	MOVQ AX, other-8(SP)
	MOVQ exit+24(FP), DX
	CALL_DX
	JMP  again

leave:
	RET
