// Runs the regular expression of a glob as an automaton that visits each state at each position once. JavaScript's
// own engine tries every way to share a name among the stars, so `*-*-*.xml` takes minutes on 12,000 dashes, and
// the names in an archive are as long as its maker likes.

interface State {
  /** Gives the position after what the state matches at `at`, or -1. Without it, the state only leads on. */
  advance?(text: string, at: number): number;
  next: State[];
}

/** A part of the automaton, with one way in and one way out. */
type Fragment = [entry: State, exit: State];

/** The start of a group, a class, an escape, a quantifier, or any other character. */
const TOKEN = /\(\?[:=!]|\[(?:\\.|[^\]\\])*\]|\\.|[*+?]\??|./gs;
/** Syntax that is not read here. Only a glob with parts of a regular expression in it leads to any. */
const OTHER_SYNTAX = /^(\{|\\[1-9ckpux])/;

function single(advance?: State["advance"]): Fragment {
  const state = { advance, next: [] };
  return [state, state];
}

function atom(source: string): Fragment {
  const pattern = new RegExp(source, "sy");
  return single((text, at) => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : -1;
  });
}

function repeated([first, last]: Fragment, quantifier: string): Fragment {
  const exit: State = { next: [] };
  last.next.push(exit, ...(quantifier === "?" ? [] : [first]));
  return [{ next: quantifier === "+" ? [first] : [first, exit] }, exit];
}

/** Takes the tokens up to the end of a group. */
function alternatives(tokens: string[]): Fragment {
  const exit: State = { next: [] };
  let last: State = { next: [] };
  const entry: State = { next: [last] };
  for (let token = tokens.shift(); token !== undefined && token !== ")"; token = tokens.shift()) {
    if (token === "|") {
      last.next.push(exit);
      last = { next: [] };
      entry.next.push(last);
      continue;
    }
    const inner = token[0] === "(" ? alternatives(tokens) : atom(token);
    const isLookahead = token === "(?=" || token === "(?!";
    const wanted = token === "(?=";
    let part = isLookahead ? single((text, at) => (matchesAt(inner, text, at) === wanted ? at : -1)) : inner;
    if (/^[*+?]/.test(tokens[0] ?? "")) part = repeated(part, (tokens.shift() as string)[0]);
    last.next.push(part[0]);
    last = part[1];
  }
  last.next.push(exit);
  return [entry, exit];
}

function matchesAt([entry, exit]: Fragment, text: string, start: number): boolean {
  const visitedAt = new Map<State, number>();
  let states = [entry];
  for (let at = start; states.length > 0; at++) {
    const later: State[] = [];
    for (let state = states.pop(); state; state = states.pop()) {
      if (state === exit) return true;
      if (visitedAt.get(state) === at) continue;
      visitedAt.set(state, at);
      const end = state.advance?.(text, at) ?? at;
      if (end >= 0) (end === at ? states : later).push(...state.next);
    }
    states = later;
  }
  return false;
}

/** `pattern` must start with `^`. Unlike its own `test`, the result lets a dot match a line break. */
export function withoutBacktracking(pattern: RegExp): (text: string) => boolean {
  const source = pattern.source.replaceAll("\\.{1,2}", "\\.\\.?");
  const tokens = source.match(TOKEN) ?? [];
  if (source.includes("(?<") || tokens.some((token) => OTHER_SYNTAX.test(token))) {
    return (text) => pattern.test(text);
  }
  const automaton = alternatives(tokens);
  return (text) => matchesAt(automaton, text, 0);
}
