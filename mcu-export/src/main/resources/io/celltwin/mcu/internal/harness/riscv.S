/* Start-up for QEMU's "virt" board. With XPULP_COREV defined, an illegal instruction goes to xpulp.c. */
#define UART 0x10000000
#define FINISHER 0x100000
#define FINISHER_PASS 0x5555
#define EVERY_REGISTER_BUT_SP 1,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31

    .global start, board_print, board_exit, bench_start, bench_stop

    .section .start, "ax"
start:
    la sp, stack_top
    la t0, trap
    csrw mtvec, t0
    la t0, trapped_registers
    csrw mscratch, t0
    j runner_start

    .balign 4
trap:
#ifdef XPULP_COREV
    csrrw sp, mscratch, sp /* the handler has its own stack, so that it does not count as the firmware's */
    .irp n, EVERY_REGISTER_BUT_SP
    sw x\n, 4 * \n(sp)
    .endr
    mv a0, sp
    csrr a1, mepc
    call xpulp_execute
    csrw mepc, a0
    .irp n, EVERY_REGISTER_BUT_SP
    lw x\n, 4 * \n(sp)
    .endr
    csrrw sp, mscratch, sp
    mret
#else
    csrr a0, mepc
    j runner_fault
#endif

board_print:
    li t0, UART
1:  lbu t1, 0(a0)
    beqz t1, 2f
    sb t1, 0(t0)
    addi a0, a0, 1
    j 1b
2:  ret

board_exit:
    li t0, FINISHER
    li t1, FINISHER_PASS
    sw t1, 0(t0)
    j board_exit

/* The trace of executed code shows where these two ran. */
    .section .marks, "ax"
bench_start:
    sw sp, callers_stack, t0
    ret

bench_stop:
    ret

    .bss
    .balign 16
    .space 512
trapped_registers:
    .space 4 * 32
