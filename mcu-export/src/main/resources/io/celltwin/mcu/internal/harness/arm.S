/* Start-up for Cortex-M, in the instructions that M0+ has. It prints and exits by semihosting. */
    .syntax unified
    .thumb

#define SYS_WRITE0 0x04
#define SYS_EXIT 0x18
#define APPLICATION_EXIT 0x20026
#define CPACR 0xE000ED88

    .macro function name
    .global \name
    .thumb_func
\name:
    .endm

    .section .start, "ax"
    .word stack_top, start
    .rept 14
    .word fault
    .endr

function start
#ifdef __ARM_FP
    ldr r0, =CPACR /* hard-float code may keep integers in the FPU's registers */
    ldr r1, =0x00F00000
    str r1, [r0]
    isb
#endif
    bl runner_start

function fault
    ldr r0, [sp, #24] /* the stacked program counter */
    bl runner_fault

function board_print
    mov r1, r0
    movs r0, #SYS_WRITE0
    bkpt 0xAB
    bx lr

function board_exit
    movs r0, #SYS_EXIT
    ldr r1, =APPLICATION_EXIT
    bkpt 0xAB

/* The trace of executed code shows where these two ran. */
    .section .marks, "ax"
function bench_start
    ldr r0, =callers_stack
    mov r1, sp
    str r1, [r0]
    bx lr

function bench_stop
    bx lr
