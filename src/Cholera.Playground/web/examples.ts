// The gallery's expressions. Its programs are those of examples/.
import type { Verdict } from "./protocol.ts";

export interface ExpressionExample {
  /** Declarations, and on the last line the expression. */
  text: string;
  verdict: Verdict;
  description: string;
}

export const opening = "int a[3] = {0}, i = 1;\na[i] = i++";

export const expressions: ExpressionExample[] = [
  { text: "i = i++", verdict: "undefined", description: "Two updates of `i`, and nothing orders them." },
  { text: opening, verdict: "undefined", description: "The subscript reads what the right side modifies." },
  { text: "x = y = z++", verdict: "defined", description: "Side effects wait in the bag, and land in any order." },
  { text: "int x = 1;\nx = (x++, x + 1)", verdict: "defined", description: "A comma's sequence point completes the increment." },
  { text: "int y = 0;\ny = y++ && 1", verdict: "undefined", description: "`&&` has no sequence point when it skips its right side." },
  {
    text: "#include <stdio.h>\nputchar('a') + putchar('b') + putchar('c')",
    verdict: "unspecified",
    description: "Three calls, in six orders.",
  },
  {
    text: "int x = 1;\nint triple(void) { return x *= 3; }\nx++ + triple()",
    verdict: "unspecified",
    description: "A call runs whole, before or after the increment.",
  },
  { text: "f() + g()", verdict: "unspecified", description: "A function that is not declared shows when it is called." },
  { text: "y || (x = x++)", verdict: "undefined", description: "Only some values reach the fault." },
  { text: "a[i] = a[j]++", verdict: "undefined", description: "Two subscripts may name one element." },
  { text: "*p = i++", verdict: "defined", description: "It is defined, unless `p` points to `i`." },
  { text: "int a[2] = {0, 1};\na[a[0]] = 1", verdict: "defined", description: "ISO C allows it, and Norrish's report does not." },
];
