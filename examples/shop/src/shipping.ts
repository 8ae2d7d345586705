export type Method = "post" | "courier";

export function fail(message: string): void {
  throw new Error(message);
}

export function price(method: Method): number {
  switch (method) {
    case "post":
      return 4;
    case "courier":
      return 9;
    default:
      throw new Error("Unknown method");
  }
}
