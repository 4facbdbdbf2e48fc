// What only the desktop host can do for the page. In a browser there is no bridge.

interface DesktopBridge {
  pathOf(file: File): string;
}

const bridge = (window as { pacvaultDesktop?: DesktopBridge }).pacvaultDesktop;

/** Null where the host cannot tell. */
export function pathOfDroppedFile(file: File): string | null {
  return bridge?.pathOf(file) || null;
}
