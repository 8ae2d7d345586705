export type JsonObject = Record<string, unknown>;
export declare function isObject(value: unknown): value is JsonObject;
export declare function objectOrEmpty(value: unknown): JsonObject;
export declare function stringOrUndefined(value: unknown): string | undefined;
/** Every string in a JSON value, however deep. */
export declare function stringsIn(value: unknown): string[];
