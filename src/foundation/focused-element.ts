/** What has the focus in the tree that `node` is in. Inside a shadow root, the document would name only the host. */
export function focusedElementNear(node: Node): Element | null {
  return (node.getRootNode() as Document | ShadowRoot).activeElement ?? null;
}
