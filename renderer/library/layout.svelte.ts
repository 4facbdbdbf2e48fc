/** What the grid and the status bar share with the commands. */
export const layout = $state({
  /** The grid's, in pixels. */
  width: 0,
  columns: 1,
  /** Whole rows in view. */
  rows: 1,
  /** What undo or redo last did. */
  news: '',
});
