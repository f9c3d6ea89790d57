import { Name } from "../base/names";
import { forgetAttributeList } from "./attribute-lists";
import { resetDeclaredNames } from "./declared-names";
import { forgetEntities } from "./entities";

/** Clears what the DTD has declared. The heap stays as it is, so the next document may follow at once. */
export function resetDeclarations(): void {
  resetDeclaredNames(forget);
}

function forget(name: Name): void {
  forgetEntities(name);
  forgetAttributeList(name);
}
