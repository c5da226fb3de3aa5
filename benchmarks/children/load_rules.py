"""Prints the processor seconds that loading the French rules takes."""

import time

from transducer.language.grammar import load_grammar
from transducer.pack import Pack

if __name__ == "__main__":
    began = time.process_time()
    load_grammar(Pack.find())
    print(time.process_time() - began)
