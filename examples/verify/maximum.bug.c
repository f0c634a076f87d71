/* Planted bug: the last element is skipped. */
/*@ requires n > 0 && \valid_read(a + (0..n-1));
    assigns \nothing;
    ensures bound: \forall integer k; 0 <= k < n ==> a[k] <= \result;
    ensures attained: \exists integer k; 0 <= k < n && a[k] == \result;
*/
int maximum(const int *a, int n)
{
    int best = a[0];
    /*@ loop invariant 1 <= i <= n;
        loop invariant \forall integer k; 0 <= k < i ==> a[k] <= best;
        loop invariant \exists integer k; 0 <= k < i && a[k] == best;
        loop assigns i, best;
        loop variant n - i;
    */
    for (int i = 1; i < n - 1; i++)
        if (a[i] > best)
            best = a[i];
    return best;
}
