type Action = { type: "add"; item: string } | { type: "clear" };

export function cart(items: string[], action: Action): string[] {
  switch (action.type) {
    case "add":
      return [...items, action.item];
    case "clear":
      return [];
    default:
      return items;
  }
}
