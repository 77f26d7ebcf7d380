/*
 * One layout for every emulated board; CODE and DATA come from the command line. The harness goes first, so that all
 * of .text is the firmware, the support routines that it needs, and the two marks.
 */
ENTRY(start)

SECTIONS
{
    .harness CODE : {
        KEEP(*(.start))
        *harness_*.o(.text .text.*)
    }
    .text : ALIGN(16) {
        *(.text .text.*)
        *(.marks)
    }
    .rodata : { *(.rodata .rodata.* .srodata .srodata.*) }
    .ARM.exidx : { *(.ARM.exidx*) }

    .data DATA : { *(.data .data.* .sdata .sdata.*) }
    .bss : {
        *(.bss .bss.* .sbss .sbss.* COMMON)
        . = ALIGN(16);
        stack_bottom = .;
        . += 256K;
        stack_top = .;
    }

    /DISCARD/ : { *(.eh_frame) }
}
