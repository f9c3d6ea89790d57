// The one place where the scanner learns what a drop-in replacement asks for.

/** @setting */
let departures = 0;

export function setDialect(given: i32): void {
  departures = given;
}

/** True when the dialect has any of these `Departure`s. */
@inline
export function departs(departure: i32): bool {
  return (departures & departure) != 0;
}
