type Status = "paid" | "shipped" | "refunded";

export function label(status: Status): string {
  switch (status) {
    case "paid":
      return "Paid";
    case "shipped":
      return "On its way";
    default:
      throw new Error(`Unknown status: ${status}`);
  }
}
