// Calls on every owner of state. test/scanner/state.test.ts fails when one is missing here.
import { Buffer } from "../base/buffer";
import { resetControls } from "../base/controls";
import { key } from "../base/key";
import { sweepNames } from "../base/names";
import { settings } from "../base/settings";
import { clearTape } from "../base/tape";
import { addCursorToKey } from "../input/cursor";
import { resetValidation } from "../base/validate";
import { addWindowToKey, resetWindow } from "../input/window";
import { keepGroupNames } from "../output/member-groups";
import { resetWriter, rowWriter } from "../output/writer";
import { addExtentToKey, resetExtent } from "../scan/extent";
import { forgetGuess } from "../scan/plain";
import { resetFalseMarkup } from "../scan/recovery/false-markup";
import { resetServerMessage } from "../scan/recovery/server-messages";
import { resetSkipping } from "../scan/recovery/skipping";
import { resetMissingClosers } from "../scan/recovery/stray-openers";
import { addSectionToKey, resetSection } from "../scan/sections";
import { Target } from "../shared/settings";
import { addCaptureToKey, resetCapture } from "../state/capture";
import { resetDeclarations } from "../state/declarations";
import { resetEntities } from "../state/entities";
import { resetExpansion } from "../state/expansion";
import { addFramesToKey, keepFrameNames, resetFrames } from "../state/frames";
import { resetNotices } from "../state/notices";
import { addPrologToKey, resetProlog } from "../state/prolog";
import { resetTag } from "../state/tag";
import { resetUnit } from "../state/unit";
import { addContentToKey, resetContent } from "../tables/content";
import { resetContext } from "../tables/context";
import { resetFilter } from "../tables/filter";
import { resetIds } from "../tables/ids";
import { addLevelsToKey, keepLevelNames, resetLevels } from "../tables/levels";
import { addLookaheadToKey, resetLookahead } from "../tables/lookahead";
import { addMatchesToKey, resetMatches } from "../tables/matches";
import { resetProgram } from "../tables/program";
import { addRowsToKey, resetRows } from "../tables/rows";
import {
  addNamespacesToKey,
  keepNamespaceNames,
  resetNamespaces,
  resetResolvedNames,
} from "../transform/namespaces";
import { addPathsToKey, resetPaths } from "../transform/paths";
import { resetRenaming } from "../transform/renaming";
import { resetPathSteps } from "../transform/steps";
import { resetTypes } from "../transform/types";
import { resetText } from "../transform/whitespace";

export function resetOwners(): void {
  resetDeclarations();
  clearTape();
  resetWindow();
  resetFrames();
  resetProlog(false);
  resetValidation();
  resetControls();
  resetNotices();
  resetSkipping();
  resetEntities();
  resetExpansion();
  resetTag();
  resetUnit();
  resetCapture();
  resetNamespaces();
  resetRenaming();
  resetPathSteps();
  resetPaths();
  resetTypes();
  // The levels' counters lead into the program.
  resetLevels();
  resetProgram();
  resetContent();
  resetContext();
  resetFilter();
  resetIds();
  resetLookahead();
  resetMatches();
  resetRows(rowWriter());
  resetText();
  resetExtent();
  resetSection();
  resetFalseMarkup();
  resetMissingClosers();
  resetServerMessage();
  if (settings.target > Target.Host) resetWriter();
}

/** All that decides how further input is read. Empty unless the scanner stands between two records. */
export function describeContext(): Buffer {
  key.truncate(0);
  const isBetweenRecords =
    addCursorToKey() &&
    addWindowToKey() &&
    addExtentToKey() &&
    addSectionToKey() &&
    addCaptureToKey() &&
    addPrologToKey() &&
    addFramesToKey() &&
    addNamespacesToKey() &&
    addPathsToKey() &&
    addLookaheadToKey() &&
    addRowsToKey() &&
    addContentToKey() &&
    addMatchesToKey() &&
    addLevelsToKey();
  if (!isBetweenRecords) key.truncate(0);
  return key;
}

/** Frees the names that no owner refers to. */
export function sweepUnusedNames(): void {
  resetResolvedNames();
  keepFrameNames();
  keepLevelNames();
  keepNamespaceNames();
  if (settings.target == Target.CompactJson) keepGroupNames();
  sweepNames();
  forgetGuess();
}
