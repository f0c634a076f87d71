struct division { unsigned quotient, remainder; };

/*@ requires divisor > 0;
    assigns \nothing;
    ensures \result.quotient * divisor + \result.remainder == dividend && \result.remainder < divisor;
*/
struct division divide(unsigned dividend, unsigned divisor)
{
    struct division d = { 0, dividend };
    /*@ loop invariant d.quotient * divisor + d.remainder == dividend;
        loop assigns d;
    */
    while (d.remainder >= divisor) {
        d.remainder -= divisor;
        d.quotient++;
    }
    return d;
}
