import manifest from "../package.json" with { type: "json" };

export const VERSION: string = manifest.version;
export const COMPILER_VERSION: string = manifest.dependencies.typescript;
