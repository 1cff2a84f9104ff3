import type { Candidate, CheckResult, Rating, RatingSummary, Selection, SelectionSummary } from "contract";
import type { Child } from "../common/types.js";
import type { Units } from "../common/units.js";
import type { Request } from "../form/types.js";

export type Result = Selection | SelectionSummary | Rating;

/** A screw in a result's lists. */
export type Listed = Candidate | RatingSummary;

export type Check = CheckResult & { id: string };

/** A change to the request, as advice gives it. */
export interface Change {
  patch: object | null;
  message: string;
  part_id?: string | null;
}

/** How results are drawn, and what can be done with them. A stored result has only the first two. */
export interface View {
  units: Units;
  request: Request;
  /** For the prices of a catalogue that names none. */
  currency?: string | null;
  /** The names of makers by their keys. */
  makers?: Record<string, string>;
  /** Its message is fit to show. */
  apply?: (change: Change) => void;
  drawing?: (rating: Candidate, format: string) => Promise<File>;
  /** Buttons for a card. `key` is for their `data-key`. */
  actions?: (rating: Candidate, key: string) => Child;
  /** The box that ticks a screw for comparison. */
  tick?: (screw: Listed, key: string) => Child;
  /** Fetches what a summary leaves out. */
  rate?: (screw: RatingSummary) => Promise<Candidate>;
}
