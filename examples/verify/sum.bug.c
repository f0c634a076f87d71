/* Planted bug: the sum starts uninitialised. */
/*@ logic integer total(int *a, integer n) = n <= 0 ? 0 : total(a, n - 1) + a[n - 1]; */

/*@ requires 0 <= n <= 1000 && \valid_read(a + (0..n-1));
    requires \forall integer k; 0 <= k < n ==> -1000 <= a[k] <= 1000;
    assigns \nothing;
    ensures \result == total(a, n);
*/
int sum(const int *a, int n)
{
    int s;
    /*@ loop invariant 0 <= i <= n && s == total(a, i) && -1000 * i <= s <= 1000 * i;
        loop assigns i, s;
    */
    for (int i = 0; i < n; i++)
        s += a[i];
    return s;
}
