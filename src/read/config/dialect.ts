import { Departure } from "../../../assembly/shared/departures.js";
import type { Fault } from "../../../assembly/shared/faults.js";
import { Setting } from "../../../assembly/shared/settings.js";

/** All that a drop-in replacement may ask of the reader beyond the public options. */
export interface Dialect {
  /** `Departure`s. */
  readonly departures?: number;
  /** Decides in place of the mode. Faults after `Fault.LastInRecover` are never forgiven. */
  forgives?(fault: Fault): boolean;
  /** The text of an undeclared entity, in place of HTML's names. */
  entity?(name: string): string | undefined;
  /** The `ElementTrait`s of an element, such as having no end tag, in place of HTML's. */
  elementTraits?(name: string): number;
  /** For `Departure.AlikeEndTags`: whether an end tag closes a start tag whose name is spelt otherwise. */
  namesMatch?(startTag: string, endTag: string): boolean;
}

/** Some departures only undo or add what the options set. */
export function settingsUnder({ departures = 0, elementTraits }: Dialect, settings: number): number {
  const when = (departure: Departure, setting: Setting): number => (departures & departure ? setting : 0);
  const added =
    when(Departure.LowerCaseNames, Setting.LowerCase) |
    (elementTraits ? Setting.ElementTraits | Setting.DialectTraits : 0);
  const removed =
    when(Departure.KeepCase, Setting.LowerCase) |
    when(Departure.UnreadAsText, Setting.ReferenceNodes) |
    when(Departure.DropOuterBlanks, Setting.OuterBlanks);
  return (settings | added) & ~removed;
}
