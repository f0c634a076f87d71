/* Planted bug: the sum overflows in a large array. With `--target lp32` one is small enough to run. */
/*@ predicate sorted(int *a, integer n) = \forall integer i, j; 0 <= i <= j < n ==> a[i] <= a[j]; */

/*@ requires n >= 0 && \valid_read(a + (0..n-1)) && sorted(a, n);
    assigns \nothing;
    ensures -1 <= \result < n;
    ensures \result >= 0 ==> a[\result] == wanted;
    ensures \result == -1 <==> \forall integer k; 0 <= k < n ==> a[k] != wanted;
*/
int search(const int *a, int n, int wanted)
{
    int lo = 0, hi = n - 1;
    /*@ loop invariant 0 <= lo && hi < n;
        loop invariant \forall integer k; 0 <= k < lo ==> a[k] < wanted;
        loop invariant \forall integer k; hi < k < n ==> a[k] > wanted;
        loop assigns lo, hi;
        loop variant hi - lo;
    */
    while (lo <= hi) {
        int middle = (lo + hi) / 2;
        if (a[middle] < wanted)
            lo = middle + 1;
        else if (a[middle] > wanted)
            hi = middle - 1;
        else
            return middle;
    }
    return -1;
}
