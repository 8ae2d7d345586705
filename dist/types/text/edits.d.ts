/** UTF-16 offsets into a file's text, without its byte-order mark. */
export interface Range {
    start: number;
    end: number;
}
export interface Edit extends Range {
    file: string;
    text: string;
    /** Set on an edit that several fixes may share: an added import, or a whole new file. */
    adds?: "import" | "file";
}
export declare function insertion(file: string, position: number, text: string): Edit;
/** Equal for edits that are the same. */
export declare function editKey({ file, start, end, text }: Edit): string;
export declare function contains(outer: Range, inner: Range): boolean;
/** Whether one edit would destroy the other. Edits that only touch can both be made. */
export declare function overlaps(one: Range, other: Range): boolean;
/** One file's text with edits made, and the way between old and new positions. */
export declare class EditedText {
    #private;
    readonly text: string;
    readonly edits: readonly Edit[];
    constructor(original: string, edits: readonly Edit[]);
    /** The edit that wrote the character at a position of the new text. */
    editAt(position: number): Edit | undefined;
    /** Where a character of the new text stood before. A new character maps to its edit's start. */
    toOriginal(position: number): number;
    /** Where a character of the original text stands now. */
    toEdited(position: number): number;
    /** Restates an edit of the new text as one of the original, unless it cuts into earlier edits. */
    rebase(edit: Edit): Edit | undefined;
}
export declare function applyEdits(original: string, edits: readonly Edit[]): string;
