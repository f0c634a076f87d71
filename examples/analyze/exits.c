int P, ex_cond, total;

void work(void);

/* The shape of Figure 1 in Norrish's report. */
void figure(void)
{
    while (P) {
        if (ex_cond)
            break;
        work();
    }
}

static int square(int x) { return x * x; }

int find(const int *a, int n, int wanted)
{
    for (int i = 0; i < n; i++) {
        if (a[i] < 0)
            continue;
        total += a[i];
        if (square(a[i]) == wanted)
            return i;
    }
    return -1;
}

void copy(char *d, const char *s)
{
    while ((*d++ = *s++))
        ;
}
