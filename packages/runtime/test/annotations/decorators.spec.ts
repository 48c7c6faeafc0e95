import { ExportedScopeProvider, NativeIgnore, NativeName, ToNativeClass, ToNativeInterface } from '../../src/index.js';

describe('an annotation', () => {
  it.each(Object.entries({ ToNativeClass, ToNativeInterface, ExportedScopeProvider, NativeIgnore, NativeName }))(
    '%s neither replaces nor touches what it decorates',
    (_, annotation) => {
      const target = Object.freeze(class {});
      expect(annotation()(target, { kind: 'class' })).toBeUndefined();
      expect(annotation()(target, 'member', Object.freeze({ value: 1 }))).toBeUndefined();
    },
  );
});
