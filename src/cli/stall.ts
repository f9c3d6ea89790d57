/**
 * Node ends a process whose event loop is empty, and says nothing of a promise that will then never settle. This
 * turns that into an error, and aborts the work so that its temporary files are removed.
 */
export function failingIfStalled<T>(controller: AbortController, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    function onEmptyLoop(): void {
      const error = new Error(
        "The work stopped before it was finished, so the output is incomplete or missing",
      );
      controller.abort(error);
      reject(error);
    }
    process.once("beforeExit", onEmptyLoop);
    work.then(resolve, reject).finally(() => process.off("beforeExit", onEmptyLoop));
  });
}
