import { DAY, dayOf } from "../time.ts";

/** The due date that is offered for invoices made at `now`. */
export function usualDueDate(now: number): string {
  return dayOf(now + 30 * DAY);
}
