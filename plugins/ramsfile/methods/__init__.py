"""Pure arithmetic: TOPAAS, fault trees and second opinions."""
