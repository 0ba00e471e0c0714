import { useRef, useState } from "react";

/** For a dialog that is mounted only while open. Closing returns the focus to where it was. */
export function useDialog() {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef<Element | null>(null);
  return {
    isOpen,
    open() {
      opener.current = document.activeElement;
      setOpen(true);
    },
    close() {
      setOpen(false);
      if (opener.current instanceof HTMLElement) opener.current.focus();
    },
  };
}
