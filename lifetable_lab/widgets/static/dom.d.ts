// The types of dom.js.
type Child = Node | string | number | false | undefined;

export function h(
  tag: string,
  attributes?: Record<string, unknown>,
  ...children: (Child | Child[])[]
): HTMLElement;
export function button(
  label: string,
  onclick: () => unknown,
  attributes?: Record<string, unknown>,
): HTMLElement;
export function uniqueId(): string;
export function setHtml(element: HTMLElement, html: string): void;
export function setText(element: HTMLElement, text: string): void;
export function setAttribute(element: HTMLElement, name: string, value: string): void;
export function setHidden(element: HTMLElement, hidden: boolean): void;
export function download(name: string, text: string, type?: string): void;
export function dataTable(rows: string[][], label: string): HTMLElement;
export function filePicker(label: string, accept: string, take: (file: File) => unknown): HTMLElement;
