export * from './feeds.ts'
export { type Feed, type Sighting, type Watcher, watchChanges } from './watch-changes.ts'
