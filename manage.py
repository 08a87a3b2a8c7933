#!/usr/bin/env python3
from labsite.cli import main

if __name__ == "__main__":
    main()
