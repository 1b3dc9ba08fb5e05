use std::collections::HashMap;

use revm::bytecode::OpCode;
use revm::primitives::B256;
use typed_stack::assembly::Instruction;

use super::*;

#[test]
fn tokens_move_only_as_they_are_allowed_to() {
    let mut chain = Chain::deploying(init_code(&constructor(), &runtime()).unwrap());
    let (transfer, spend) = ("transfer(address,uint256)", "transferFrom(address,address,uint256)");
    assert_eq!(chain.ask(BOB, "totalSupply()", &[]), Some(SUPPLY));
    assert_eq!(chain.ask(BOB, transfer, &[ALICE, 1]), None);
    assert_eq!(chain.ask(ALICE, transfer, &[ALICE, 9]), Some(1));
    assert_eq!(chain.ask(BOB, "mint()", &[]), None);

    let sent = chain.call(ALICE, transfer, &[BOB, 250]);
    let [event] = sent.logs() else { panic!("{sent:?}") };
    assert_eq!(
        event.topics(),
        [topic("Transfer(address,address,uint256)"), U256::from(ALICE), U256::from(BOB)]
            .map(B256::from)
    );
    assert_eq!(U256::from_be_slice(&event.data.data), U256::from(250));

    assert_eq!(chain.call(ALICE, "approve(address,uint256)", &[BOB, 100]).logs().len(), 1);
    assert_eq!(
        [70, 70].map(|amount| chain.ask(BOB, spend, &[ALICE, BOB, amount])),
        [Some(1), None]
    );
    assert_eq!(chain.ask(BOB, "allowance(address,address)", &[ALICE, BOB]), Some(30));
    assert_eq!(
        [ALICE, BOB].map(|who| chain.ask(BOB, "balanceOf(address)", &[who])),
        [Some(SUPPLY - 320), Some(320)]
    );
}

/// The bytes of a text in the style of `token.evm`. Every push is the shortest, also that of a label.
fn from_opcodes(text: &str) -> Vec<u8> {
    let push =
        |word: U256| [vec![0x5f + word.byte_len() as u8], word.to_be_bytes_trimmed_vec()].concat();
    let words = text.lines().flat_map(|line| line.split(';').next().unwrap().split_whitespace());
    let mut labels = HashMap::new();
    loop {
        let (earlier, mut bytes) = (labels.clone(), Vec::new());
        for word in words.clone() {
            if let Some(label) = word.strip_suffix(':') {
                labels.insert(label, U256::from(bytes.len()));
                bytes.push(OpCode::JUMPDEST.get());
            } else if let Some(label) = word.strip_prefix('@') {
                bytes.extend(push(earlier.get(label).copied().unwrap_or_default()));
            } else if let Ok(number) = word.parse() {
                bytes.extend(push(number));
            } else {
                let is_named = |opcode: &OpCode| opcode.as_str() == word;
                bytes.push((0..=255).filter_map(OpCode::new).find(is_named).expect(word).get());
            }
        }
        if labels == earlier {
            return bytes;
        }
    }
}

#[test]
fn it_costs_no_more_than_the_same_contract_in_opcodes() {
    let twin = from_opcodes(include_str!("token.evm"));
    assert_eq!((runtime().to_bytes().unwrap().len(), twin.len()), (293, 293));

    let twin = Contract::instruction(Instruction::new("twin", twin));
    let mut chains =
        [runtime(), twin].map(|code| Chain::deploying(init_code(&constructor(), &code).unwrap()));
    for (from, signature, arguments) in [
        (BOB, "totalSupply()", &[][..]),
        (ALICE, "transfer(address,uint256)", &[BOB, 250]),
        (BOB, "transfer(address,uint256)", &[ALICE, 251]),
        (ALICE, "approve(address,uint256)", &[BOB, 100]),
        (BOB, "transferFrom(address,address,uint256)", &[ALICE, BOB, 70]),
        (BOB, "transferFrom(address,address,uint256)", &[ALICE, BOB, 70]),
        (BOB, "allowance(address,address)", &[ALICE, BOB]),
        (BOB, "balanceOf(address)", &[BOB]),
        (BOB, "mint()", &[]),
    ] {
        let [ours, theirs] = chains.each_mut().map(|chain| chain.call(from, signature, arguments));
        assert_eq!(
            (ours.is_success(), ours.output(), ours.logs()),
            (theirs.is_success(), theirs.output(), theirs.logs()),
            "{signature}"
        );
        assert!(1000 * ours.tx_gas_used() <= 1002 * theirs.tx_gas_used(), "{signature}");
    }
}
