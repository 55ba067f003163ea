let registry: FinalizationRegistry<() => void> | undefined;

/** For what cannot be made again, and so cannot be evicted: frees it once `owner` is garbage. `free` must not hold that. */
export function freeWhenCollected(owner: object, free: () => void): void {
  registry ??= new FinalizationRegistry((run) => run());
  registry.register(owner, free);
}
