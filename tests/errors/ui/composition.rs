// Each error is on the token that causes it.

use regex_macro::regex;

fn main() {
    regex!("a" digits);
    regex! { let list = "a" list?; list };
    regex! { let a = "a"; let a = "b"; a };
    regex!("(?<x>a)" "(?<x>b)");
    regex!("[a-z]+" & "(if)");
    regex!(!"(if)");
    regex!("a(?=bc)" & "a");
    regex!("a"{3,2});
}
