/** Whether the app is laid out from right to left, so that the right arrow goes back. */
export function isMirrored(element: HTMLElement): boolean {
  return element.win.getComputedStyle(element).direction === "rtl";
}
