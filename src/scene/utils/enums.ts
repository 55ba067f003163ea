export type Align = 'left' | 'right' | 'top' | 'bottom' | 'center';

/** The words for alignment that `alignPivot` and `TextFormat` take. */
export const Align = {
  LEFT: 'left',
  RIGHT: 'right',
  TOP: 'top',
  BOTTOM: 'bottom',
  CENTER: 'center',
  isValid: (align: string): align is Align => Align.isValidHorizontal(align) || Align.isValidVertical(align),
  isValidHorizontal: (align: string): align is 'left' | 'center' | 'right' => /^(left|center|right)$/.test(align),
  isValidVertical: (align: string): align is 'top' | 'center' | 'bottom' => /^(top|center|bottom)$/.test(align),
} as const;

export type ScaleMode = 'none' | 'noBorder' | 'showAll';

/** How `RectangleUtil.fit` scales. Each keeps the rectangle's shape. */
export const ScaleMode = {
  NONE: 'none',
  /** Until it just covers the area. */
  NO_BORDER: 'noBorder',
  /** Until it just fits into the area. */
  SHOW_ALL: 'showAll',
  isValid: (scaleMode: string): scaleMode is ScaleMode => /^(none|noBorder|showAll)$/.test(scaleMode),
} as const;
