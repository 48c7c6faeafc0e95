export interface Mailing {
  label: string;
  content: Blob;
  receipt?: File;
  parts: Blob[];
  byName: Record<string, File>;
}

export type Enclosure = Blob | File | string;

/** @ToNativeClass */
export class Attachments {
  /** What TypeScript sees of a blob, with its first and last byte. */
  async inspect(blob: Blob): Promise<string> {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    const ends = [bytes[0], bytes[bytes.length - 1]].join();
    const file = blob instanceof File ? ` ${blob.name} ${blob.lastModified}` : '';
    return `${blob.size} ${blob.type} ${ends}${file}`;
  }

  sameBlob(blob: Blob): Blob {
    return blob;
  }

  renamed(file: File, name: string): File {
    return new File([file.slice(1), '!'], name, file);
  }

  /** It declares a file, and gives a blob that is none. */
  nameless(): File {
    return new Blob() as File;
  }

  sameMailing(mailing: Mailing): Mailing {
    return mailing;
  }

  enclosures(first: Blob): Enclosure[] {
    return [first, new File(['a'], 'a.txt', { lastModified: 0 }), 'text'];
  }

  async converted(convert: (file: File) => Promise<Blob>): Promise<string> {
    return (await convert(new File(['é'], 'in.txt'))).text();
  }
}
