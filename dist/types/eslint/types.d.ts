import type { Config } from "../options/schema.js";
export interface RuleContext {
    cwd: string;
    filename: string;
    options: readonly unknown[];
    /** ESLint also has languages whose files are not text. */
    sourceCode: {
        text: string;
    } | {
        body: unknown;
    };
    report(report: LintReport): void;
}
export interface LintReport {
    loc: {
        start: Position;
        end: Position;
    };
    messageId: string;
    data: {
        text: string;
    };
    fix?: () => LintFix[];
    suggest?: {
        messageId: string;
        data: {
            text: string;
        };
        fix: () => LintFix[];
    }[];
}
/** Lines count from 1, and columns from 0. */
interface Position {
    line: number;
    column: number;
}
export interface LintFix {
    range: [start: number, end: number];
    text: string;
}
export interface Rule {
    meta: {
        type: "problem" | "suggestion";
        docs: {
            description: string;
            url: string;
            recommended: boolean;
        };
        fixable: "code";
        hasSuggestions: true;
        messages: Record<string, string>;
        schema: object[];
    };
    create(context: RuleContext): {
        Program(): void;
    };
}
/** What each rule takes. An option overrides the key of the same name in the config file. */
export interface RuleOptions {
    "never-return": Pick<Config, "allFunctions">;
    "assert-never": Pick<Config, "defaults" | "helper" | "complete" | "completeLimit">;
    prune: Record<string, never>;
}
type Severity = "off" | "warn" | "error" | 0 | 1 | 2;
/** For `satisfies` on the rules of a config. */
export type Rules = {
    [Name in keyof RuleOptions as `never-codemod/${Name}`]?: Severity | [Severity] | [Severity, RuleOptions[Name]];
};
export interface Plugin {
    meta: {
        name: string;
        version: string;
    };
    rules: Record<keyof RuleOptions, Rule>;
    configs: {
        recommended: {
            name: string;
            plugins: Record<string, object>;
            rules: Record<string, "error">;
        };
    };
}
export {};
