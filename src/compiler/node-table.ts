import * as ts from "typescript/ast";
import { append } from "../basics/collections.ts";

// The compiler sends a tree as a table with one row for each node, outer before inner, and its client makes a row into
// a node when that is first read. Reading only the column of kinds spares it nine nodes in ten. The layout is that
// of the exact version which we depend on, and a test holds the result against a plain walk.

const ROW_BYTES = 28;
const KIND_COLUMN = 0;
const PARENT_COLUMN = 16;
/** The kind of a row that stands for a list of nodes. */
const LIST = 0xff_ff_ff_ff;

interface TableOfNodes {
  view: DataView;
  _offsetNodes: number;
  getOrCreateNodeAtIndex(row: number): ts.Node;
}

/** The nodes of a file, outside of doc comments. */
export class NodeTable {
  /** By kind, the rows of its nodes. */
  readonly rowsByKind = new Map<number, number[]>();
  readonly #table: TableOfNodes;

  constructor(tree: ts.SourceFile) {
    if (!isTable(tree)) throw new Error(`The tree of ${tree.fileName} has not come from the compiler.`);
    this.#table = tree;
    const { view, _offsetNodes: start } = tree;
    const isInComment = new Uint8Array((view.byteLength - start) / ROW_BYTES);
    // The first row is empty.
    for (let row = 1; row < isInComment.length; row++) {
      const kind = view.getUint32(start + row * ROW_BYTES + KIND_COLUMN, true);
      const parent = view.getUint32(start + row * ROW_BYTES + PARENT_COLUMN, true);
      if (kind === ts.SyntaxKind.JSDoc || isInComment[parent]) isInComment[row] = 1;
      else if (kind !== LIST) append(this.rowsByKind, kind, row);
    }
  }

  nodeAt(row: number): ts.Node {
    return this.#table.getOrCreateNodeAtIndex(row);
  }
}

function isTable(tree: object): tree is TableOfNodes {
  return "view" in tree && "_offsetNodes" in tree && "getOrCreateNodeAtIndex" in tree;
}
