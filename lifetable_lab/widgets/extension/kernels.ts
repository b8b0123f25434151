// A worksheet needs nothing of its kernel to be kept. So one that has gone is replaced when the student
// comes back, and one whose page has been closed gives its memory back.
import type { ISessionContext } from "@jupyterlab/apputils";
import type { ServiceManager } from "@jupyterlab/services";

const KEY = "lifetable_lab:kernels";
const MOST_REMEMBERED = 50;
const WAKE_INTERVAL = 3000;

/** A function that starts a kernel, if the session has had one and lost it. */
export function waker(session: ISessionContext, services: ServiceManager.IManager): () => void {
  let name = session.session?.kernel?.name;
  let isWaking = false;
  session.kernelChanged.connect((_, { newValue }) => (name = newValue?.name ?? name));
  const isGone = () => !session.isDisposed && (session.session?.kernel?.status ?? "dead") === "dead";
  const wake = async () => {
    await services.sessions.refreshRunning(); // this fails quietly if there is no server; starting would not
    if (isGone()) await session.changeKernel({ name });
  };
  return () => {
    if (!name || isWaking || !isGone()) return;
    isWaking = true;
    void wake()
      .catch(() => {})
      .then(() => setTimeout(() => (isWaking = false), WAKE_INTERVAL));
  };
}

// The ids are kept by the browser, because Notebook opens each worksheet in a tab of its own.
function remembered(): string[] {
  return JSON.parse(localStorage.getItem(KEY) ?? "[]") as string[];
}

/**
 * Note the kernels of this page's worksheets, and end those of any worksheets that no page has open.
 * A kernel that is starting has no connection yet either, and is not "idle" until it has had one.
 */
export async function endIdleKernels(
  { kernels }: ServiceManager.IManager,
  inUse: () => string[],
): Promise<void> {
  try {
    const known = [...new Set([...inUse(), ...remembered()])].slice(0, MOST_REMEMBERED);
    localStorage.setItem(KEY, JSON.stringify(known));
    await kernels.refreshRunning();
    for (const { id, connections, execution_state } of [...kernels.running()]) {
      const isIdle = connections === 0 && execution_state === "idle";
      if (isIdle && known.includes(id) && !inUse().includes(id)) await kernels.shutdown(id);
    }
  } catch {
    // No storage, or no server. The kernels stay, as they would without the extension.
  }
}
