// How a step of a path tests a name, in the paths of options and in those of fields alike.
import { Name } from "../base/names";
import { NameTest } from "../shared/tables";
import { declaredBy } from "./namespaces";
import { localOf, partsOf } from "./qualified-names";

/** What a step with this NameTest looks up for the name; -1 where no such step can take it. */
export function keyOfName(name: Name, nameTest: i32): usize {
  const kind = nameTest & ~NameTest.Attribute;
  if (kind == NameTest.Exact) return changetype<usize>(name);
  // As in XPath, a wildcard does not take the declaration of a namespace for an attribute.
  if (kind != nameTest && declaredBy(name)) return -1;
  if (kind == NameTest.Any) return 0;
  return kind == NameTest.Local ? changetype<usize>(localOf(name)) : changetype<usize>(partsOf(name).prefix);
}
