/*@ requires n >= 0 && \valid(a + (0..n-1));
    assigns a[0..n-1];
    ensures \forall integer k; 0 <= k < n ==> a[k] == \old(a[n - 1 - k]);
*/
void reverse(int *a, int n)
{
    /*@ loop invariant 0 <= i <= j + 2 && i + j == n - 1;
        loop invariant \forall integer k; 0 <= k < i || j < k < n ==> a[k] == \at(a[n - 1 - k], Pre);
        loop invariant \forall integer k; i <= k <= j ==> a[k] == \at(a[k], Pre);
        loop assigns i, j, a[0..n-1];
    */
    for (int i = 0, j = n - 1; i < j; i++, j--) {
        int kept = a[i];
        a[i] = a[j];
        a[j] = kept;
    }
}
