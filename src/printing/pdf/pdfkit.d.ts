// The part of pdfkit that is used. The package has no types of its own.
declare module 'pdfkit' {
  export interface Reference {
    readonly data: Record<string, unknown>;
    end(stream?: Uint8Array | string): void;
  }

  export class PDFDocument {
    constructor(options: object);
    readonly page: { readonly resources: Reference; readonly dictionary: Reference };
    /** The catalog. */
    readonly _root: Reference;
    on(event: 'data', listener: (chunk: Uint8Array) => void): this;
    on(event: 'end', listener: () => void): this;
    ref(dictionary: unknown): Reference;
    addPage(options: { size: readonly number[]; margin: number }): this;
    addContent(operators: string): this;
    end(): void;
  }
}
