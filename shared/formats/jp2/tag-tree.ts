// A tag tree (T.800 B.10.2) codes a grid of numbers through the minima of ever larger squares of it.
import type { HeaderBits } from './header-bits.ts';

interface TreeNode {
  value: number;
  /** What the bits so far have told: the value is at least this, or exactly this. */
  atLeast: number;
  known: boolean;
}

export class TagTree {
  /** For each leaf, the nodes from the root down to it. */
  readonly #paths: TreeNode[][];

  /** `values` are row by row. When reading, only their number matters. */
  constructor(values: number[], columns: number) {
    const depth = Math.ceil(Math.log2(Math.max(columns, values.length / columns)));
    const nodes: Record<string, TreeNode> = {};
    this.#paths = values.map((value, leaf) =>
      Array.from({ length: depth + 1 }, (_, level) => {
        const square = [leaf % columns, Math.floor(leaf / columns)].map((at) => at >> (depth - level));
        const node = (nodes[`${level}:${square}`] ??= { value, atLeast: 0, known: false });
        node.value = Math.min(node.value, value);
        return node;
      }),
    );
  }

  /** Codes a leaf's value and returns it. Of a value from `limit` up, it tells only that it is `limit` or more. */
  code(bits: HeaderBits, leaf: number, limit: number): number {
    let atLeast = 0;
    for (const node of this.#paths[leaf]) {
      node.atLeast = Math.max(node.atLeast, atLeast);
      while (!node.known && node.atLeast < limit) {
        if (bits.code(node.atLeast === node.value)) node.known = true;
        else node.atLeast++;
      }
      atLeast = node.atLeast;
    }
    return atLeast;
  }
}
