import type { Component } from 'svelte';

/** Every dialog gets this prop, and calls it to go away. */
export interface Closable<Result = void> {
  close: (result?: Result) => void;
}

interface OpenDialog {
  component: Component<Closable<unknown>>;
  props: Closable<unknown>;
}

let open = $state.raw<OpenDialog[]>([]);

/** The topmost last. */
export const openDialogs = (): OpenDialog[] => open;

/** Resolves with what the dialog passes to `close`, or undefined if it was dismissed. */
export function showDialog<Props extends Closable<never>>(
  component: Component<Props>,
  props: Omit<Props, 'close'>,
): Promise<Parameters<Props['close']>[0]> {
  return new Promise((resolve) => {
    const close = (result: unknown): void => {
      open = open.filter((each) => each !== dialog);
      resolve(result as never);
    };
    const dialog = { component, props: { ...props, close } } as unknown as OpenDialog;
    open = [...open, dialog];
  });
}
