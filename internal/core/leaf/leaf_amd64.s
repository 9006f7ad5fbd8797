//go:build go1.26 && !go1.28 && linux && amd64 && !race && !gdbridge_noleaf && !gdbridge_cgo

#include "funcdata.h"
#include "go_asm.h"
#include "textflag.h"

// MOVQ FS:0, AX: this thread's id, as in csrc/private.h.
#define THREAD_TO_AX BYTE $0x64; BYTE $0x48; BYTE $0x8b; BYTE $0x04; BYTE $0x25; LONG $0

// func Call(site *abi.LeafSite, function, a, b, c uintptr, result unsafe.Pointer) abi.LeafOutcome
TEXT ·Call(SB), NOSPLIT|NOFRAME, $0-52
	MOVQ site+0(FP), R8

	THREAD_TO_AX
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

// Exchanges the thread's goroutine with the one in the turns at DI.
#define SWAP_GOROUTINE \
	MOVQ TLS, CX          \
	MOVQ 0(CX)(TLS*1), AX \
	MOVQ turns_Goroutine(DI), BX \
	MOVQ BX, 0(CX)(TLS*1) \
	MOVQ AX, turns_Goroutine(DI)

// func Cross(site *Site, request *abi.Request) abi.Status
TEXT ·Cross(SB), 0, $8-20
	NO_LOCAL_POINTERS
	MOVQ site+0(FP), R8
	MOVQ Site_Turns(R8), DI
	MOVQ Site_MainThread(R8), SI
	THREAD_TO_AX
	CMPQ AX, (SI)
	JNE  declined
	CMPL turns_Turn(DI), $const_goRuns
	JNE  declined
	MOVQ DI, shared-8(SP)

	// The stack cannot move from here until exit, and the engine reads the request before that.
	MOVQ request+8(FP), AX
	MOVQ AX, turns_Request(DI)

wait:
	MOVQ ·enter(SB), DX
	CALL_DX
	MOVQ shared-8(SP), DI
	SWAP_GOROUTINE

	// switch_to_engine of csrc/stacks.h. It is in bytes, since Go refuses to trace through a function that writes SP.
	MOVQ SP, (turns_Side+context_SP)(DI)
	MOVQ BP, (turns_Side+context_Frame)(DI)
	MOVQ (turns_Engine+context_SP)(DI), BX
	MOVQ (turns_Engine+context_Frame)(DI), CX
	MOVQ (turns_Engine+context_PC)(DI), DX
	LEAQ (turns_Side+context_PC)(DI), SI
	BYTE $0x48; BYTE $0x8d; BYTE $0x05; LONG $11 // lea 11(%rip), %rax: the end of these five
	BYTE $0x48; BYTE $0x89; BYTE $0x06           // mov %rax, (%rsi)
	BYTE $0x48; BYTE $0x89; BYTE $0xdc           // mov %rbx, %rsp
	BYTE $0x48; BYTE $0x89; BYTE $0xcd           // mov %rcx, %rbp
	BYTE $0xff; BYTE $0xe2                       // jmp *%rdx

	MOVQ shared-8(SP), DI
	SWAP_GOROUTINE
	MOVQ ·exit(SB), DX
	CALL_DX
	MOVQ shared-8(SP), DI
	MOVL turns_Status(DI), AX
	CMPL AX, $const_calledBack
	JEQ  serve
	MOVL AX, ret+16(FP)
	RET

serve:
	MOVQ  site+0(FP), DX
	MOVQ  Site_Serve(DX), DX
	CALL_DX
	TESTB AL, AL
	JNE   wait

declined:
	MOVL $const_Declined, ret+16(FP)
	RET
