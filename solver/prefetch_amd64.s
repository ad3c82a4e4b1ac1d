#include "textflag.h"

// func prefetchRuns(nodes []int32, begin, finish *int32, end *arcEnd)
TEXT ·prefetchRuns(SB), NOSPLIT, $0-48
	MOVQ nodes_base+0(FP), SI
	MOVQ nodes_len+8(FP), CX
	MOVQ begin+24(FP), R8
	MOVQ finish+32(FP), R9
	MOVQ end+40(FP), DI
	JMP  test

next:
	MOVL       (SI)(CX*4), AX
	MOVL       (R8)(AX*4), BX
	MOVL       (R9)(AX*4), DX
	SHLQ       $4, BX
	SHLQ       $4, DX
	PREFETCHT0 (DI)(BX*1)
	PREFETCHT0 64(DI)(BX*1)
	PREFETCHT0 -1(DI)(DX*1)

test:
	DECQ CX
	JGE  next
	RET

// func prefetch(at unsafe.Pointer)
TEXT ·prefetch(SB), NOSPLIT, $0-8
	MOVQ       at+0(FP), AX
	PREFETCHT0 (AX)
	PREFETCHT0 64(AX)
	PREFETCHT0 128(AX)
	RET
