"""Stress-strength reliability: how likely is it that strength exceeds stress?"""

import os

# In a checkout, derive/, generated/ and templates/ stand beside this package; a wheel moves them inside it.
if not os.path.isdir(os.path.join(__path__[0], "generated")):
    __path__.append(os.path.dirname(__path__[0]))
