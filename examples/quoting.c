#include <stdio.h>

/* Text that means something to DOT, SVG or a terminal must stay text in every report and graph. */
int main(void)
{
    return (printf("\"{a|b}\\N") + printf("<i>&amp;\\\033\n")) == '\\';
}
