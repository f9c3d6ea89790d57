// Calls on every owner of state. test/scanner/state.test.ts fails when one is missing here.
import { Buffer } from "../base/buffer";
import { resetControls } from "../base/controls";
import { key } from "../base/key";
import { sweepNames } from "../base/names";
import { settings } from "../base/settings";
import { clearTape } from "../base/tape";
import { addCursorToKey } from "../input/cursor";
import { resetValidation } from "../input/validate";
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
import { resetContent } from "../transform/fields/content";
import { addContextToKey, resetContext } from "../transform/fields/context";
import { resetFields } from "../transform/fields/definitions";
import { addMatcherToKey, resetMatcher } from "../transform/fields/matcher";
import { addMatchesToKey, resetMatches } from "../transform/fields/matches";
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
  resetCapture();
  resetNamespaces();
  resetRenaming();
  resetPathSteps();
  resetPaths();
  resetTypes();
  resetFields();
  resetContent();
  resetContext();
  resetMatcher();
  resetMatches(rowWriter());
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
    addMatchesToKey() &&
    addMatcherToKey() &&
    addContextToKey();
  if (!isBetweenRecords) key.truncate(0);
  return key;
}

/** Frees the names that no owner refers to. */
export function sweepUnusedNames(): void {
  resetResolvedNames();
  keepFrameNames();
  keepNamespaceNames();
  if (settings.target == Target.CompactJson) keepGroupNames();
  sweepNames();
  forgetGuess();
}
