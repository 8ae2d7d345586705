// Cuts the operations that the Action uses out of GitHub's OpenAPI description, which is too large to install.
//   npm install --no-save @octokit/openapi && node scripts/extract-openapi.js node_modules/@octokit/openapi
import fs from "node:fs";
import path from "node:path";

const OPERATIONS = [
  "pulls/get",
  "pulls/list-files",
  "pulls/list-reviews",
  "pulls/create-review",
  "pulls/delete-pending-review",
  "pulls/update-review",
  "pulls/update-review-comment",
  "pulls/list",
  "git/get-blob",
  "repos/compare-commits",
  "repos/get-content",
];
const read = (name) => JSON.parse(fs.readFileSync(path.join(process.argv[2], name), "utf8"));

const operations = Object.entries(read("generated/api.github.com.deref.json").paths).flatMap(([route, methods]) =>
  Object.entries(methods)
    .filter(([, { operationId }]) => OPERATIONS.includes(operationId))
    .map(([method, { operationId, parameters, requestBody }]) => ({
      operationId,
      method: method.toUpperCase(),
      route,
      parameters: parameters.map((parameter) => ({ name: parameter.name, in: parameter.in, schema: parameter.schema })),
      body: requestBody?.content["application/json"].schema,
    })),
);
const source = `@octokit/openapi ${read("package.json").version}, MIT licence, copyright GitHub and Octokit contributors`;
const withoutProse = (key, value) => (key === "description" || key === "example" ? undefined : value);
fs.writeFileSync(
  path.join(import.meta.dirname, "../test/fixtures/github-openapi.json"),
  `${JSON.stringify({ source, operations }, withoutProse, 2)}\n`,
);
